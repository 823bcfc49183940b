/** The hash chain, and the signed checkpoints that are kept outside the database. */
@NullMarked
package org.eatf.persistence.chain;

import org.jspecify.annotations.NullMarked;
