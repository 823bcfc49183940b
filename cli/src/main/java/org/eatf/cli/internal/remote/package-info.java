/** How a command reaches a running server. */
@NullMarked
package org.eatf.cli.internal.remote;

import org.jspecify.annotations.NullMarked;
