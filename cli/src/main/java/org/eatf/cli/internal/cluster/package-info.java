/** The commands that work on a running cluster, through any of its nodes. */
@NullMarked
package org.eatf.cli.internal.cluster;

import org.jspecify.annotations.NullMarked;
