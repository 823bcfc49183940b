/** Checks the database against the signed checkpoints, with nothing but public keys. */
@NullMarked
package org.eatf.persistence.verify;

import org.jspecify.annotations.NullMarked;
