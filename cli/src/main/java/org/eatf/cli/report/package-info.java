/** The commands of {@code eatf report}. */
@NullMarked
package org.eatf.cli.report;

import org.jspecify.annotations.NullMarked;
