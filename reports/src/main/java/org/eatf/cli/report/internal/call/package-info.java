/** What the report of one call makes of its records. It needs no database, so a bundle's call reads the same. */
@NullMarked
package org.eatf.cli.report.internal.call;

import org.jspecify.annotations.NullMarked;
