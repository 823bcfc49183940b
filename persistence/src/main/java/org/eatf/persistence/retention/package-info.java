/** Legal holds, and the dropping of old months. Both are recorded in a chain of their own. */
@NullMarked
package org.eatf.persistence.retention;

import org.jspecify.annotations.NullMarked;
