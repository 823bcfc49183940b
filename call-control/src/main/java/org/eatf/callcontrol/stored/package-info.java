/** The pieces that a call's stored form is made of. A change to any of them is a new version of that format. */
@NullMarked
package org.eatf.callcontrol.stored;

import org.jspecify.annotations.NullMarked;
