using NCalc;
using Trove.Core.Units;
using static Trove.Core.Formulas.Operands;

namespace Trove.Core.Formulas;

/// <summary>What each of NCalc's operators means in Trove.</summary>
internal static class Operators
{
    public static Operation Negate { get; } = Strict((x, _) => Map(x[0], value => -value));

    public static Operation Not { get; } = Strict((x, _) => !Truth(x[0]));

    public static Operation Plus { get; } = Binary(Arithmetic.Add);

    public static Operation Minus { get; } = Binary(Arithmetic.Subtract);

    public static Operation Times { get; } = Binary(Arithmetic.Multiply);

    public static Operation Over { get; } = Binary(Arithmetic.Divide);

    public static Operation Power { get; } = Strict((x, _) => Arithmetic.Power(Number(x[0]), Number(x[1])));

    public static Operation Square { get; } = Strict((x, rates) => Arithmetic.Multiply(x[0], x[0], rates));

    public static Operation Cube { get; } =
        Strict((x, rates) => Square(x, rates) is { } square ? Arithmetic.Multiply(square, AsNumber(x[0]) ?? x[0], rates) : null);

    public static Operation Concat { get; } = SkippingEmpty((x, _) => Texts.Join("", x));

    public static Operation For(BinaryExpressionType type) => type switch
    {
        BinaryExpressionType.Plus => Plus,
        BinaryExpressionType.Minus => Minus,
        BinaryExpressionType.Times => Times,
        BinaryExpressionType.Div => Over,
        BinaryExpressionType.Modulo => Binary(Arithmetic.Remainder),
        BinaryExpressionType.Exponentiation => Power,
        BinaryExpressionType.Equal => Comparison(order => order == 0),
        BinaryExpressionType.NotEqual => Comparison(order => order != 0),
        BinaryExpressionType.Lesser => Comparison(order => order < 0),
        BinaryExpressionType.LesserOrEqual => Comparison(order => order <= 0),
        BinaryExpressionType.Greater => Comparison(order => order > 0),
        BinaryExpressionType.GreaterOrEqual => Comparison(order => order >= 0),
        BinaryExpressionType.And => Logic.And,
        BinaryExpressionType.Or => Logic.Or,
        BinaryExpressionType.In => Logic.IsAmong,
        BinaryExpressionType.Coalesce => Logic.Coalesce,
        BinaryExpressionType.Like => Strict((x, _) => Texts.IsLike(TextOf(x[0]), TextOf(x[1]))),
        BinaryExpressionType.BitwiseAnd => Concat,
        _ => throw new FormulaException("Formulas have no operators on bits."),
    };

    private static Operation Binary(Func<object, object, CurrencyRates, object?> compute) =>
        Strict((x, rates) => compute(x[0], x[1], rates));

    private static Operation Comparison(Func<int, bool> holds) =>
        Strict((x, rates) => Logic.Compare(x[0], x[1], rates) is { } order ? holds(order) : null);
}
