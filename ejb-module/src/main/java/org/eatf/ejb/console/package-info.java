/** Who is at the console. */
@NullMarked
package org.eatf.ejb.console;

import org.jspecify.annotations.NullMarked;
