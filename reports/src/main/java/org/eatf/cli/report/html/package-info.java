/** Reports as self-contained web pages. */
@NullMarked
package org.eatf.cli.report.html;

import org.jspecify.annotations.NullMarked;
