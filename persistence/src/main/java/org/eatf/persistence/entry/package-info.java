/** What the audit trail records, and the binary form that is journalled and hashed. */
@NullMarked
package org.eatf.persistence.entry;

import org.jspecify.annotations.NullMarked;
