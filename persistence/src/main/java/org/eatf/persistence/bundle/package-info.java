/** Evidence bundles: the records of one call or period, which can be verified without the database. */
@NullMarked
package org.eatf.persistence.bundle;

import org.jspecify.annotations.NullMarked;
