/** Reports for a terminal. */
@NullMarked
package org.eatf.cli.report.text;

import org.jspecify.annotations.NullMarked;
