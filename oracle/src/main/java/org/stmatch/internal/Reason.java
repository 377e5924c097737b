package org.stmatch.internal;

/** The one way to read an exception's message, so that no user is shown "null" in place of a reason. */
public final class Reason {
    private Reason() {}

    /** Returns the message or, where there is none, the exception's class and its cause. */
    public static String of(Throwable thrown) {
        String message = thrown.getMessage();
        if (message != null && !message.isBlank()) {
            return message;
        }
        return thrown.getClass().getName() + (thrown.getCause() == null ? "" : ", caused by " + thrown.getCause());
    }
}
