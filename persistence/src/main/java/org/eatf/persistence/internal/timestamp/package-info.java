/** RFC 3161 time stamps of the indexes: a third party's word that a history existed at a time. */
@NullMarked
package org.eatf.persistence.internal.timestamp;

import org.jspecify.annotations.NullMarked;
