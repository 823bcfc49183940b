/** Reads the report views, and nothing else. */
@NullMarked
package org.eatf.cli.report.query;

import org.jspecify.annotations.NullMarked;
