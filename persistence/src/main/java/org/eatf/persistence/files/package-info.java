/** Files that survive a crash or a full disk. */
@NullMarked
package org.eatf.persistence.files;

import org.jspecify.annotations.NullMarked;
