/** What the reports share with the audit commands, and calls that are read from a bundle. */
@NullMarked
package org.eatf.cli.report.internal;

import org.jspecify.annotations.NullMarked;
