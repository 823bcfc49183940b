package org.eatf.ejb.audit;

/** What an operator can do to a running node. The names are stored, so none may change. */
public enum OperatorAction {
    SETTING_CHANGED,
    CALL_RELEASED,
    DRAINED,
    RESUMED,
    OTHER
}
