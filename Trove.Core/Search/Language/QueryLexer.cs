using System.Text;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Search.Language;

/// <summary>A word or condition, or else one of <c>( ) - OR AND</c>; and where it was written.</summary>
internal sealed record Lexeme(Query? Leaf, string Sign, int Start, int End);

/// <summary>Cuts a query's text into words, conditions and signs. Whatever is not a condition is a word, so no text is refused.</summary>
internal sealed class QueryLexer(string text, QueryFields fields)
{
    private const int MostWordsInAName = 4;

    private int at;

    private char Next => at < text.Length ? text[at] : ' ';

    public List<Lexeme> Read()
    {
        var lexemes = new List<Lexeme>();
        while (SkipSpaces())
        {
            var start = at;
            if (Next is '(' or ')' || (Next == '-' && Negates()))
            {
                lexemes.Add(new Lexeme(null, text[start..++at], start, at));
            }
            else if ((Condition() ?? Words()) is { } leaf)
            {
                var written = text[start..at];
                lexemes.Add(written is "OR" or "AND" ? new Lexeme(null, written, start, at) : new Lexeme(leaf, "", start, at));
            }
        }

        return lexemes;
    }

    /// <summary>Whether a word that follows a number could be taken for its unit.</summary>
    public static bool CouldBeAUnit(string word) =>
        word is "fl" or "sq" or "cu" || UnitCatalog.Categories.Any(category => IsMeantAsUnit(UnitPart(word), category));

    private static string UnitPart(string word) => word.Split([",", "..", ")"], StringSplitOptions.None)[0];

    // A measure of the wrong kind is taken too, so that weight<3 ml is explained instead of finding nothing.
    // Top, pen and cup are also the codes of currencies, and after a price they are far more often words.
    private static bool IsMeantAsUnit(string word, UnitCategory category) => UnitCatalog.Find(word, category) switch
    {
        { Currency: { } currency } unit => word == unit.Symbol || word.Length != unit.Symbol.Length || currency.Sign is not null,
        not null => true,
        null => UnitCatalog.Find(word) is { Category.IsMoney: false } other
            && (!category.IsMoney || (word == other.Symbol && word.Length <= 2)),
    };

    // -5 is a number, and --force is a word.
    private bool Negates()
    {
        var start = at++;
        var negates = char.IsLetter(Next) || Next is '"' or '“' or '„' or '(' or '\\' || (Next != '-' && Condition() is not null);
        at = start;
        return negates;
    }

    private Query? Words()
    {
        if (Quoted() is { } phrase)
        {
            return string.IsNullOrWhiteSpace(phrase) ? null : new Phrase(phrase);
        }

        var word = Next == '\\' ? Until(() => false)[1..] : Bare(stopAtComma: false);
        return SearchText.ForIndex(word) == "" ? null : new Word(word);
    }

    private Query? Condition()
    {
        var start = at;
        var quoted = Quoted();
        var name = quoted
            + (quoted is null || Next == '.' ? Until(() => Next is '(' or ')' || Operator.At(text.AsSpan(at)) is not null) : "");
        var keyword = quoted is null && Next == ':' ? name.ToLowerInvariant() : "";
        SkipSpaces();
        name = quoted is null ? LongerName(name) : name;
        Query? condition = null;
        if (name is not ("" or ['\\', ..]) || quoted is not null)
        {
            if (Operator.At(text.AsSpan(at)) is var (relation, length))
            {
                at += length;
                condition = keyword switch
                {
                    "has" => Has(),
                    "in" => Compare(Subject.Place, relation),
                    "schema" => Compare(Subject.Schema, relation),
                    "is" => Bare(stopAtComma: false) is { Length: > 0 } state ? new InState(state.ToLowerInvariant()) : null,
                    _ => fields.Resolve(name, quoted is not null) is { } subject ? Compare(subject, relation) : null,
                };
            }
        }

        at = condition is null ? start : at;
        return condition;
    }

    /// <summary>Reads on to the operator of <c>min players&lt;=2</c>, unless the last word before it means something alone.</summary>
    private string LongerName(string first)
    {
        var (start, name, last) = (at, first, first);
        for (var words = 1; words < MostWordsInAName && last != "" && Operator.At(text.AsSpan(at)) is null; words++)
        {
            last = Until(() => Next is '(' or ')' || Operator.At(text.AsSpan(at)) is not null);
            name += $" {last}";
            SkipSpaces();
        }

        var isName = at > start && last is not ("" or "has" or "is") && fields.Resolve(last) is null && fields.FindField(name) is not null;
        at = isName ? at : start;
        return isName ? name : first;
    }

    private HasValue? Has()
    {
        var quoted = Quoted();
        var name = quoted + (quoted is null || Next == '.' ? Bare(stopAtComma: false) : "");
        var isImage = quoted is null && name.ToLowerInvariant() is "image" or "images" or "picture" or "pictures";
        var subject = isImage && name.Equals("image", StringComparison.OrdinalIgnoreCase)
            ? Subject.Image
            : fields.Resolve(name, quoted is not null) ?? (isImage ? Subject.Image : Subject.Field(name));
        return name == "" ? null : new HasValue(subject);
    }

    private Condition? Compare(Subject subject, Operator relation)
    {
        var kind = fields.KindOf(subject);

        // Other search boxes write price:<20, and people write =< for <=.
        if (relation == Operator.Is && kind is IndexKind.Number or IndexKind.Moment or IndexKind.Span
            && Operator.At(text.AsSpan(at)) is var (inner, length))
        {
            relation = (text[at - 1], inner.Symbol) switch { ('=', "<") => Operator.AtMost, ('=', ">") => Operator.AtLeast, _ => inner };
            at += length;
        }

        var values = new List<string>();
        do
        {
            at += values.Count > 0 ? 1 : 0;
            if (Value(subject, relation) is not { } value)
            {
                break;
            }

            values.Add(kind == IndexKind.Flag && BooleanReader.Read(value) is { Ok: true } flag ? (flag.Value ? "true" : "false") : value);
        }
        while (relation.TakesList && Next == ',');
        return values.Count == 0 ? null : new Condition(subject, relation, values);
    }

    private string? Value(Subject subject, Operator relation)
    {
        var afterSpace = char.IsWhiteSpace(Next);
        SkipSpaces();

        // In "brand: kind:Top" the brand has not been typed yet.
        var start = at;
        var name = afterSpace ? Quoted() ?? Until(() => Operator.At(text.AsSpan(at)) is not null) : "";
        var isAnotherCondition = Operator.At(text.AsSpan(at)) is not null
            && (name is "has" or "is" or "in" or "schema" || fields.Resolve(name.TrimStart('-', '(')) is not null);
        at = start;
        if (isAnotherCondition)
        {
            return null;
        }

        if (Quoted() is { } quoted)
        {
            return quoted;
        }

        var value = Bound(subject, relation);
        start = at;
        if (fields.KindOf(subject) is IndexKind.Number or IndexKind.Moment or IndexKind.Span
            && value != "" && !value.Contains("..", StringComparison.Ordinal) && SkipSpaces() && text.AsSpan(at).StartsWith(".."))
        {
            at += 2;
            var afterDots = at;
            at = SkipSpaces() && (!char.IsLetter(Next) || text.AsSpan(at).StartsWith("today")) && Next is not ('(' or '-') ? at : afterDots;
            return $"{value}..{Bound(subject, relation)}";
        }

        at = start;
        return value == "" ? null : value;
    }

    /// <summary>A bare value. A quantity goes on over spaces: 1.5 kg, 5 ft 3 in.</summary>
    private string Bound(Subject subject, Operator relation)
    {
        var value = Bare(relation.TakesList);
        if (subject.Member is not null || fields.Lead(subject)?.DefaultUnit is not { } unit)
        {
            return value;
        }

        string WithUnit(string amount) => amount is [.., >= '0' and <= '9'] && UnitAfterSpace(relation, unit.Category) is { } symbol
            ? WithUnit($"{amount} {symbol}")
            : amount;

        for (value = WithUnit(value); value is [.., var last] && char.IsLetter(last);)
        {
            var start = at;
            var longer = SkipSpaces() && char.IsAsciiDigit(Next) ? $"{value} {WithUnit(Bare(relation.TakesList))}" : "";
            if (!longer.Split("..").All(end => QuantityReader.Read(end, TextStyle.Neutral, unit.Category, unit).Ok))
            {
                at = start;
                break;
            }

            value = longer;
        }

        return value;
    }

    private string? UnitAfterSpace(Operator relation, UnitCategory category)
    {
        var start = at;
        var first = Next == ' ' && SkipSpaces() ? Bare(relation.TakesList) : "";
        var afterFirst = at;
        if (first is "fl" or "sq" or "cu" && SkipSpaces() && $"{first} {Bare(relation.TakesList)}" is var both
            && IsMeantAsUnit(UnitPart(both), category))
        {
            return both;
        }

        at = afterFirst;
        var startsACondition = SkipSpaces() && Operator.At(text.AsSpan(at)) is not null;
        var isUnit = !startsACondition && IsMeantAsUnit(UnitPart(first), category);
        at = isUnit ? afterFirst : start;
        return isUnit ? first : null;
    }

    /// <summary>
    /// The text between quotes, in which a quote is doubled. Null, and nothing read, if they do not open here or never close.
    /// </summary>
    private string? Quoted()
    {
        var (content, closers) = (new StringBuilder(), Next is '“' or '„' ? "”“\"" : "\"");
        for (var i = at + 1; Next is '"' or '“' or '„' && i < text.Length; i++)
        {
            if (closers.Contains(text[i]) && !(text.AsSpan(i).StartsWith("\"\"") && ++i > 0))
            {
                at = i + 1;
                return content.ToString();
            }

            content.Append(text[i]);
        }

        return null;
    }

    /// <summary>Reads to white space, or to a closing bracket that was not opened on the way.</summary>
    private string Bare(bool stopAtComma)
    {
        var open = 0;
        return Until(() => (open += Next == '(' ? 1 : Next == ')' ? -1 : 0) < 0 || (stopAtComma && Next == ','));
    }

    private string Until(Func<bool> stop)
    {
        var start = at;
        while (!char.IsWhiteSpace(Next) && !stop())
        {
            at++;
        }

        return text[start..at];
    }

    private bool SkipSpaces()
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at < text.Length;
    }
}
