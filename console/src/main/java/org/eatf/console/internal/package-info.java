/** The servlets and filters that only web.xml names. */
@NullMarked
package org.eatf.console.internal;

import org.jspecify.annotations.NullMarked;
