namespace Trove.Core.Formulas;

/// <summary>A piece of a formula, and where it stands in the text.</summary>
internal abstract record Token(Range Place)
{
    /// <summary>A number, text, date, true, false or null.</summary>
    public sealed record Literal(Range Place, object? Value) : Token(Place);

    /// <param name="Place">Where the name stands, with its brackets and its member.</param>
    /// <param name="Name">What stands before the member, without brackets.</param>
    /// <param name="Member">What follows, with its dot; empty if nothing does.</param>
    /// <param name="IsBracketed">Whether the author put the name in brackets.</param>
    public sealed record Field(Range Place, string Name, string Member, bool IsBracketed) : Token(Place)
    {
        public string Reference => Name + Member;
    }

    public sealed record Function(Range Place, string Name) : Token(Place);

    /// <summary>An operator, a parenthesis or a comma, in NCalc's spelling.</summary>
    public sealed record Symbol(Range Place, string Text) : Token(Place);

    public sealed record Unreadable(Range Place, string Problem) : Token(Place);
}
