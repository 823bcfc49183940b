/** The way of a record from the call's path, through the journal, into the database. */
@NullMarked
package org.eatf.persistence.shipping;

import org.jspecify.annotations.NullMarked;
