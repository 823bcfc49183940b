/** What the audit trail and the cluster have to do with each other. It may change in any release. */
@NullMarked
package org.eatf.ejb.internal.trail;

import org.jspecify.annotations.NullMarked;
