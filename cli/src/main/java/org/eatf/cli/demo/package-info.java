/** A newcomer's first minute: one call and its transfer, on a throw-away server. */
@NullMarked
package org.eatf.cli.demo;

import org.jspecify.annotations.NullMarked;
