/** Reaches the operator's PostgreSQL, or runs the embedded one. */
@NullMarked
package org.eatf.cli.database;

import org.jspecify.annotations.NullMarked;
