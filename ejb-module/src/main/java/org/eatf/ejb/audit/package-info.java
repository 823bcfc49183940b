/** Records messages, facts and operators' actions, and moves them into the database. */
@NullMarked
package org.eatf.ejb.audit;

import org.jspecify.annotations.NullMarked;
