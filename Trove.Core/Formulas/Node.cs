using Trove.Core.Units;

namespace Trove.Core.Formulas;

/// <summary>A part of a parsed formula.</summary>
internal abstract record Node
{
    public sealed record Constant(object? Value) : Node;

    public sealed record Field(string Reference) : Node;

    /// <summary>An operator or a function, applied to its arguments.</summary>
    public sealed record Call(Operation Operation, Node[] Arguments) : Node;
}

/// <summary>Computes a value, or null for none. It throws <see cref="FormulaException"/> for arguments of the wrong type.</summary>
internal delegate object? Operation(object?[] arguments, CurrencyRates rates);

/// <summary>A fault in a formula, with a message for its author. It never leaves <see cref="Formula"/>.</summary>
internal sealed class FormulaException(string message) : Exception(message);
