package org.bundlemix.api;

/** Thrown when data, a file or an option is invalid. The message says where the problem is and what caused it. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Message problem;

    /** Creates an exception whose message says what is wrong with the input. */
    public BadInputException(String message) {
        this(Message.of(String.valueOf(message)));
    }

    /** Creates an exception with a message and the underlying failure that revealed the problem. */
    public BadInputException(String message, Throwable cause) {
        this(Message.of(String.valueOf(message)), cause);
    }

    /** Creates an exception from a {@link Message}, which may suggest settings that would fix the problem. */
    public BadInputException(Message problem) {
        super(problem.toString());
        this.problem = problem;
    }

    /**
     * Creates an exception from a {@link Message} and the underlying failure that revealed the problem. The message may
     * suggest settings that would fix the problem.
     */
    public BadInputException(Message problem, Throwable cause) {
        super(problem.toString(), cause);
        this.problem = problem;
    }

    /**
     * Returns the error as a structured {@link Message}, so that a front end (the command line, Python or R) can write
     * any suggested settings in its own syntax.
     */
    public Message problem() {
        return problem;
    }

    /**
     * Returns a new exception with the same message, prefixed by {@code place}. The place says where in the input the
     * problem is, such as a file name and line number.
     */
    public BadInputException at(String place) {
        return new BadInputException(Message.of(place, ": ", problem), this);
    }
}
