/** Carries media between two dialogs, and tells when the two have drifted apart. */
@NullMarked
package org.eatf.callcontrol.internal.media;

import org.jspecify.annotations.NullMarked;
