/** Times, IMEIs and callers, read as people type them. */
@NullMarked
package org.eatf.cli.filter;

import org.jspecify.annotations.NullMarked;
