using Trove.Core.Text;

namespace Trove.Core.Search.Language;

/// <summary>Builds the tree of a query's text. Only the limits refuse: a stray bracket is dropped, and a stray OR is a word.</summary>
internal sealed class QueryParser
{
    private readonly List<Lexeme> lexemes;
    private int at;
    private bool tooDeep;

    private QueryParser(List<Lexeme> lexemes) => this.lexemes = lexemes;

    public static Parsed<Query> Parse(string text, QueryFields fields)
    {
        if (text.Length > Query.MaxLength)
        {
            return new Problem($"A search is at most {Query.MaxLength:N0} characters long, and this one has {text.Length:N0}.");
        }

        var parser = new QueryParser(WithSpokenSigns(WithoutStrayBrackets(new QueryLexer(text, fields).Read()), text));
        var query = parser.Alternatives(0);
        if (parser.tooDeep)
        {
            return new Problem($"A search has at most {Query.MaxDepth} levels of brackets.");
        }

        return query == Query.Everything && !string.IsNullOrWhiteSpace(text) ? new Phrase(text.Trim()) : WithinLimit(query);
    }

    public static Parsed<Query> WithinLimit(Query query) => query.Leaves().Count() is > Query.MaxConditions and var count
        ? new Problem($"A search has at most {Query.MaxConditions} words and conditions, and this one has {count:N0}.")
        : query;

    private string SignAt(int index) => index < lexemes.Count ? lexemes[index].Sign : ")";

    private static List<Lexeme> WithoutStrayBrackets(List<Lexeme> lexemes)
    {
        var (open, stray) = (new Stack<Lexeme>(), new List<Lexeme>());
        foreach (var lexeme in lexemes)
        {
            if (lexeme.Sign == "(")
            {
                open.Push(lexeme);
            }
            else if (lexeme.Sign == ")" && !open.TryPop(out _))
            {
                stray.Add(lexeme);
            }
        }

        return open.Count + stray.Count == 0 ? lexemes : [.. lexemes.Except([.. stray, .. open])];
    }

    /// <summary>Between two conditions "or" and "and" are meant as signs in any letter case, and so is NOT before one.</summary>
    private static List<Lexeme> WithSpokenSigns(List<Lexeme> lexemes, string text)
    {
        string Written(int i) => i < lexemes.Count ? text[lexemes[i].Start..lexemes[i].End] : "";
        bool IsCondition(int i) => lexemes.ElementAtOrDefault(i)?.Leaf is Condition or HasValue or InState;
        bool Opens(int i) => IsCondition(i) || (Written(i) is "(" or "-" && Opens(i + 1));
        bool Closes(int i) => IsCondition(i) || (i > 0 && Written(i) == ")" && Closes(i - 1));
        bool Negates(int i) => Written(i) == "NOT" && Opens(i + 1);
        string? Sign(int i) => Negates(i) ? "-"
            : Written(i).ToUpperInvariant() is ("OR" or "AND") and var sign && Closes(i - 1) && (Opens(i + 1) || Negates(i + 1)) ? sign
            : null;

        return [.. lexemes.Select((lexeme, i) => Sign(i) is { } sign ? lexeme with { Leaf = null, Sign = sign } : lexeme)];
    }

    private Query Alternatives(int depth)
    {
        List<List<Query>> alternatives = [[]];
        tooDeep |= depth > Query.MaxDepth;
        while (!tooDeep && SignAt(at) != ")")
        {
            if (SignAt(at) is "OR" or "AND" && alternatives[^1].Count > 0 && SignAt(at + 1) != ")")
            {
                alternatives.AddRange(SignAt(at++) == "OR" ? [[]] : []);
            }
            else if (Term(depth) is var term && term != Query.Everything)
            {
                alternatives[^1].Add(term);
            }
        }

        return alternatives[0].Count == 0 ? Query.Everything : Query.Any(alternatives.Where(terms => terms.Count > 0).Select(Query.All));
    }

    private Query Term(int depth)
    {
        var negated = false;
        for (; SignAt(at) == "-"; at++)
        {
            negated = true;
        }

        var term = Query.Everything;
        if (SignAt(at) == "(")
        {
            at++;
            term = Alternatives(depth + 1);
            at++;
        }
        else if (SignAt(at) != ")")
        {
            term = lexemes[at].Leaf ?? new Word(SignAt(at));
            at++;
        }

        return negated && term != Query.Everything ? Query.Except(term) : term;
    }
}
