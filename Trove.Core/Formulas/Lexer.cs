using System.Globalization;
using System.Text;
using Trove.Core.Text;

namespace Trove.Core.Formulas;

/// <summary>Cuts a formula into tokens. NCalc would refuse größe and amount.value, and keeps no positions for renaming.</summary>
internal sealed class Lexer(string text)
{
    private static readonly TextStyle Numbers = new('.');

    // Longer spellings come first, so that <= is not read as < and =.
    private static readonly (string Typed, string ForNCalc)[] Symbols =
    [
        .. "** <= >= <> != == && || ?? + - * / % < > = ! & ? : ( ) ,".Split(' ').Select(symbol => (symbol, symbol)),
        ("^", "**"), ("×", "*"), ("÷", "/"), ("\u2212", "-"), ("≤", "<="), ("≥", ">="), ("≠", "!="), (";", ","),
    ];

    private int start;
    private int at;

    private Range Place => start..at;

    public static List<Token> Read(string text) => new Lexer(text).ReadAll();

    /// <summary>Whether the token completes an operand, so that an operator may follow.</summary>
    public static bool EndsOperand(Token? token) => token is Token.Literal or Token.Field or Token.Symbol { Text: ")" };

    /// <summary>A field's name as a formula must write it.</summary>
    public static string Spell(string name, bool inBrackets) =>
        !inBrackets && Read(name) is [Token.Field { IsBracketed: false, Member: "" } field] && field.Name == name && !IsOperator(name)
            ? name
            : $"[{name.Replace("]", "]]", StringComparison.Ordinal)}]";

    private static bool IsOperator(string word) => word.ToLowerInvariant() is "and" or "or" or "in" or "like";

    private static bool StartsWord(char c) => char.IsLetter(c) || c == '_';

    private static bool ContinuesWord(char c) => StartsWord(c) || char.IsDigit(c)
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private List<Token> ReadAll()
    {
        List<Token> tokens = [];
        for (SkipWhile(char.IsWhiteSpace); at < text.Length; SkipWhile(char.IsWhiteSpace))
        {
            start = at;
            var expectsOperator = EndsOperand(tokens.LastOrDefault())
                || (tokens is [.., var operand, Token.Symbol { Text: "not" }] && EndsOperand(operand));
            tokens.Add(text[at] switch
            {
                '[' => ReadBracketed(']'),
                '{' => ReadBracketed('}'),
                '\'' or '"' => ReadText(text[at]),
                '“' => ReadText('”'),
                '‘' => ReadText('’'),
                '#' => ReadDate(),
                var c when char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(Peek(1))) => ReadNumber(),
                var c when StartsWord(c) => ReadWord(expectsOperator),
                _ => ReadSymbol(),
            });
        }

        return tokens;
    }

    private Token ReadBracketed(char close) => ReadUntil(close, backslashEscapes: false) is { } name
        ? ReadMember(name, isBracketed: true)
        : NeverClosed();

    private Token ReadText(char close) =>
        ReadUntil(close, backslashEscapes: true) is { } value ? new Token.Literal(Place, value) : NeverClosed();

    private Token ReadDate() => ReadUntil('#', backslashEscapes: false) is { } date
        ? LiteralOf(DateReader.Read(date, TextStyle.Neutral), moment => moment.Clock)
        : NeverClosed();

    private Token ReadNumber()
    {
        SkipWhile(c => char.IsAsciiDigit(c) || c == '.');
        if (Peek(0) is 'e' or 'E' && char.IsAsciiDigit(Peek(Peek(1) is '+' or '-' ? 2 : 1)))
        {
            at += 2;
            SkipWhile(char.IsAsciiDigit);
        }

        // 1.234.567 is grouped digits to a spreadsheet, but in a formula it is a slip.
        return text.AsSpan(Place).Count('.') > 1
            ? new Token.Unreadable(Place, $"{Problem.Quote(text[Place])} is not a number.")
            : LiteralOf(NumberReader.Read(text[Place], Numbers), number => number);
    }

    private Token ReadWord(bool expectsOperator)
    {
        SkipWhile(ContinuesWord);
        var word = text[Place];
        return word.ToLowerInvariant() switch
        {
            "true" => new Token.Literal(Place, true),
            "false" => new Token.Literal(Place, false),
            "null" => new Token.Literal(Place, null),
            var keyword when keyword == "not" || (expectsOperator && IsOperator(keyword)) => new Token.Symbol(Place, keyword),
            _ when text.AsSpan(at).TrimStart() is ['(', ..] => new Token.Function(Place, word),
            _ => ReadMember(word, isBracketed: false),
        };
    }

    private Token.Field ReadMember(string name, bool isBracketed)
    {
        var member = at;
        while (Peek(0) == '.' && StartsWord(Peek(1)))
        {
            at++;
            SkipWhile(ContinuesWord);
        }

        return new Token.Field(Place, name, text[member..at], isBracketed);
    }

    private Token ReadSymbol()
    {
        foreach (var (typed, forNCalc) in Symbols)
        {
            if (text.AsSpan(at).StartsWith(typed, StringComparison.Ordinal))
            {
                at += typed.Length;
                return new Token.Symbol(Place, forNCalc);
            }
        }

        at += char.IsSurrogatePair(text, at) ? 2 : 1;
        return new Token.Unreadable(Place, $"{Problem.Quote(text[Place])} at position {start + 1} has no meaning in a formula.");
    }

    /// <summary>What stands between the opening character and the closing one, which stands for itself when doubled.</summary>
    private string? ReadUntil(char close, bool backslashEscapes)
    {
        var content = new StringBuilder();
        for (at++; at < text.Length; at++)
        {
            if (text[at] == close && Peek(1) != close)
            {
                at++;
                return content.ToString();
            }

            var isEscape = text[at] == close || (backslashEscapes && text[at] == '\\' && Peek(1) is '\\' or '\'' or '"' or 'n' or 't');
            at += isEscape ? 1 : 0;
            content.Append(isEscape ? text[at] switch { 'n' => '\n', 't' => '\t', var c => c } : text[at]);
        }

        return null;
    }

    private Token LiteralOf<T>(Parsed<T> parsed, Func<T, object> value) =>
        parsed.Ok ? new Token.Literal(Place, value(parsed.Value)) : new Token.Unreadable(Place, parsed.Problem);

    private Token.Unreadable NeverClosed() => new(Place, $"The {text[start]} at position {start + 1} is never closed.");

    private char Peek(int ahead) => at + ahead < text.Length ? text[at + ahead] : '\0';

    private void SkipWhile(Func<char, bool> matches)
    {
        while (at < text.Length && matches(text[at]))
        {
            at++;
        }
    }
}
