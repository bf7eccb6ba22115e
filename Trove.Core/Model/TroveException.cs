namespace Trove.Core.Model;

/// <summary>Why a request was refused.</summary>
public enum Refusal
{
    /// <summary>The request or query cannot be understood.</summary>
    Unreadable,
    SignInNeeded,
    Forbidden,
    NotFound,

    /// <summary>It clashes with what is stored: a name that is taken, a stale version.</summary>
    Conflict,
    TooLarge,
    UnsupportedFile,

    /// <summary>It was understood, and some values are wrong.</summary>
    Invalid,

    /// <summary>The data folder cannot do it just now: it is full, read-only or damaged.</summary>
    Unavailable,
}

/// <summary>A refusal. Its message is a sentence that a person can act on, and nothing was written.</summary>
public class TroveException(Refusal refusal, string message, Exception? cause = null) : Exception(message, cause)
{
    public Refusal Refusal { get; } = refusal;

    /// <summary>What is wrong with each field, by its name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Errors { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    public static TroveException NotFound(string what) => new(Refusal.NotFound, $"There is no {what}. It may have been deleted.");

    /// <summary>A refusal about one field or key.</summary>
    public static TroveException About(string field, string message, Refusal refusal = Refusal.Invalid) =>
        new(refusal, message) { Errors = new Dictionary<string, IReadOnlyList<string>> { [field] = [message] } };
}
