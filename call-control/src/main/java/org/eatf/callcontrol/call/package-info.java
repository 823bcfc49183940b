/** The top layer: a call as others hold it, and the machine that gives each event to its rule in the layers below. */
@NullMarked
package org.eatf.callcontrol.call;

import org.jspecify.annotations.NullMarked;
