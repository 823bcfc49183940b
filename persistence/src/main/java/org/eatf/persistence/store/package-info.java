/** The trail in PostgreSQL: its schema, and the ways in and out. */
@NullMarked
package org.eatf.persistence.store;

import org.jspecify.annotations.NullMarked;
