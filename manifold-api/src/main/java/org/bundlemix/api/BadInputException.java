package org.bundlemix.api;

/** Data, a file or an option that cannot be used. The message names the place and the cause. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Creates one whose message says what is wrong. */
    public BadInputException(String message) {
        super(message);
    }

    /** Creates one that keeps the failure which revealed the problem. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns this problem with a place, such as a file and line, put before its message. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + getMessage(), this);
    }
}
