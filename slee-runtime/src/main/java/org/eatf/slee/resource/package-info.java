/** The contract between the SLEE and a resource adaptor, which SLEE 1.0 leaves to each container. */
@NullMarked
package org.eatf.slee.resource;

import org.jspecify.annotations.NullMarked;
