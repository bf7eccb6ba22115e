using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Formulas;

/// <summary>Finds the common slips in a formula and says where they are, which NCalc's messages do not.</summary>
internal static class Syntax
{
    public const int DeepestNesting = 40;

    public static void Require(string text, List<Token> tokens)
    {
        Stack<Token> open = [];
        Token? previous = null;
        foreach (var token in tokens)
        {
            var startsOperand = token is not Token.Symbol || token is Token.Symbol { Text: "(" };
            var mayComeFirst = startsOperand || token is Token.Symbol { Text: "-" or "+" or "!" or "not" };
            var closesEmptyList = previous is Token.Symbol { Text: "(" } && token is Token.Symbol { Text: ")" };
            var where = $"{Problem.Quote(text[token.Place])} at position {token.Place.Start.Value + 1}";
            var problem = token switch
            {
                Token.Unreadable unreadable => unreadable.Problem,
                Token.Symbol { Text: ")" } when !open.TryPop(out _) => $"The {where} closes nothing.",
                Token.Symbol { Text: "(" } when open.Count == DeepestNesting => $"Parentheses may be nested {DeepestNesting} deep at most.",
                Token.Symbol { Text: "!" } when Lexer.EndsOperand(previous) => "There is no factorial: ! goes before a condition, for not.",
                Token.Field { Name: var unit } when previous is Token.Literal { Value: decimal } && UnitCatalog.Find(unit) is not null =>
                    $"An operator is missing before {where}. An amount is written convert({text[previous.Place]}, '{unit}').",
                Token.Field when previous is Token.Field { IsBracketed: false } =>
                    $"An operator is missing before {where}. Put a name with spaces in brackets, like [Play Time].",
                _ when startsOperand && Lexer.EndsOperand(previous) => $"An operator is missing before {where}.",
                _ when !mayComeFirst && !closesEmptyList && !Lexer.EndsOperand(previous) && !NegatesOperator(previous, token) =>
                    $"A value is missing before {where}.",
                _ => null,
            };
            if (problem is not null)
            {
                throw new FormulaException(problem);
            }

            if (token is Token.Symbol { Text: "(" })
            {
                open.Push(token);
            }

            previous = token;
        }

        if (open.TryPop(out var unclosed))
        {
            throw new FormulaException($"The ( at position {unclosed.Place.Start.Value + 1} is never closed.");
        }

        if (!Lexer.EndsOperand(previous))
        {
            throw new FormulaException(
                previous is null ? "The formula is empty." : $"A value is missing after {Problem.Quote(text[previous.Place])} at the end.");
        }
    }

    private static bool NegatesOperator(Token? previous, Token token) =>
        previous is Token.Symbol { Text: "not" } && token is Token.Symbol { Text: "in" or "like" };
}
