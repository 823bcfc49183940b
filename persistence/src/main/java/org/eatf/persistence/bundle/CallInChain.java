package org.eatf.persistence.bundle;

import java.util.UUID;

/** A call's stretches in one chain follow each other. */
record CallInChain(UUID call, String chain) {}
