namespace Trove.Cli;

/// <summary>A failure that the user can mend. Its message is printed with no stack trace, and the exit code is 1.</summary>
public sealed class CommandException(string message, Exception? cause = null) : Exception(message, cause);
