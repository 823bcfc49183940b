/** Lists what the package holds: its bill of materials and its third-party notices. It runs in the build only. */
@NullMarked
package org.eatf.distribution;

import org.jspecify.annotations.NullMarked;
