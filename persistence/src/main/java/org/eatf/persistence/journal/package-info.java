/** The local journal: numbered frames in append-only files, read while they are written. */
@NullMarked
package org.eatf.persistence.journal;

import org.jspecify.annotations.NullMarked;
