/** What a person is shown of a record, the same on a terminal and on a page. */
@NullMarked
package org.eatf.cli.report.display;

import org.jspecify.annotations.NullMarked;
