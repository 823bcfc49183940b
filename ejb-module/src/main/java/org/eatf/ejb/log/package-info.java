/** The server log: quiet, bounded and free of personal data. */
@NullMarked
package org.eatf.ejb.log;

import org.jspecify.annotations.NullMarked;
