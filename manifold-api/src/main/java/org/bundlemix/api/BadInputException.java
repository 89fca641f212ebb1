package org.bundlemix.api;

/** Data, a file or an option that cannot be used. The message names the place and the cause. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Message problem;

    /** Creates one whose message says what is wrong. */
    public BadInputException(String message) {
        this(Message.of(String.valueOf(message)));
    }

    /** Creates one that keeps the failure which revealed the problem. */
    public BadInputException(String message, Throwable cause) {
        this(Message.of(String.valueOf(message)), cause);
    }

    /** Creates one whose message may carry remedies. */
    public BadInputException(Message problem) {
        super(problem.toString());
        this.problem = problem;
    }

    /** Does the same, and keeps the failure which revealed the problem. */
    public BadInputException(Message problem, Throwable cause) {
        super(problem.toString(), cause);
        this.problem = problem;
    }

    /** Returns the message with its remedies, for a front end to word. */
    public Message problem() {
        return problem;
    }

    /** Returns this problem with a place, such as a file and line, put before its message. */
    public BadInputException at(String place) {
        return new BadInputException(Message.of(place, ": ", problem), this);
    }
}
