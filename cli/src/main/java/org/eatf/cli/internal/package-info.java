/** What several commands share, and others may not build on. */
@NullMarked
package org.eatf.cli.internal;

import org.jspecify.annotations.NullMarked;
