using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using Fluid;
using Fluid.Ast;
using Fluid.Values;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Model.Liquid;

/// <summary>Fluid, with its limits on, and with no tag or filter that reads a file, skips encoding or can be made to fill memory.</summary>
internal static partial class LiquidEngine
{
    private const int MaxSteps = 5_000;
    private const int MaxOutput = 50_000;
    private const int MaxDepth = 30;
    private const string RatesKey = "rates";

    private static readonly string[] Tags =
    [
        "if", "elsif", "else", "endif", "unless", "endunless", "case", "when", "endcase", "for", "break", "continue", "endfor",
        "assign", "capture", "endcapture", "cycle", "echo", "comment", "raw",
    ];

    private static readonly string[] LeftOut = ["raw", "json", "format_string", "format_number", "format_date", "time_zone"];
    private static readonly string[] Arithmetic = ["plus", "minus", "times", "divided_by", "modulo", "round", "ceil", "floor", "abs"];
    private static readonly FluidParser Parser = NewParser();
    private static readonly TemplateOptions ForText = Options().Build();

    // Every value in a link is encoded, and a template that asks for it too must not get it twice.
    private static readonly TemplateOptions ForLinks = Options().AddFilter("url_encode", (input, _, _) => input).Build();

    /// <summary>For reading a plain value's text.</summary>
    public static TemplateContext Blank { get; } = new(ForText);

    public static string? Refuse(Mark mark) => mark.Kind switch
    {
        MarkKind.Tag when !Tags.Contains(mark.Name) => $"A template cannot use the tag {Problem.Quote(mark.Name)}.",
        MarkKind.Filter when !ForText.Filters.TryGetValue(mark.Name, out _) => $"There is no filter {Problem.Quote(mark.Name)}.",
        MarkKind.Unit when UnitCatalog.Find(mark.Name) is null => $"There is no unit {Problem.Quote(mark.Name)} to convert to.",
        _ => null,
    };

    public static Parsed<Compiled> Parse(string text) => Parser.TryParse(text, out var template, out var error)
        ? new Compiled(template)
        : new Problem($"The template cannot be read: {Position().Replace(error, text.Contains('\n') ? " on line $1" : "").TrimEnd('.')}.");

    public static Parsed<string> Render(
        Compiled compiled, IEnumerable<(string Name, FluidValue Value)> variables, CurrencyRates rates, DateTime now, bool isLink)
    {
        var context = new TemplateContext(isLink ? ForLinks : ForText) { Now = () => ShownValue.Utc(now) };
        context.AmbientValues[RatesKey] = rates;
        try
        {
            foreach (var (name, value) in variables)
            {
                context.SetValue(name, value);
            }

            return compiled.Template.Render(context, isLink ? UrlEncoder.Default : NullEncoder.Default);
        }
        catch (Exception error) when (error is InvalidOperationException or FluidException or LiquidException or ArithmeticException
            or ArgumentException or FormatException or InvalidCastException)
        {
            return new Problem($"The template cannot be filled in. {error.Message}");
        }
    }

    private static FluidParser NewParser()
    {
        var parser = new FluidParser(new FluidParserOptions { MaxRecursionDepth = MaxDepth });
        foreach (var sign in new[] { "<", "<=", ">", ">=" })
        {
            var compare = parser.RegisteredOperators[sign];
            parser.RegisteredOperators[sign] = (left, right) => compare(new Ordered(left, right), new Ordered(right, left));
        }

        return parser;
    }

    private static TemplateOptionsBuilder Options() => new TemplateOptionsBuilder()
        .WithMaxSteps(MaxSteps).WithMaxOutputSize(MaxOutput).WithMaxCollectionSize(Field.MaxListLength).WithMaxRecursion(MaxDepth)
        .WithCultureInfo(CultureInfo.InvariantCulture).WithTimeZone(TimeZoneInfo.Utc).WithModelNamesComparer(StringComparer.Ordinal)
        .ConfigureFilters(filters =>
        {
            Array.ForEach(LeftOut, filters.Remove);
            Array.ForEach(Arithmetic, name => filters.AddFilter(name, UnlessEmpty(name)));
        })
        .AddFilter("convert", (input, arguments, context) => Convert(input, arguments.At(0).ToStringValue(context), context))
        .AddFilter("domain", (input, _, context) => Domain(input.ToStringValue(context)));

    /// <summary>An amount that the unit cannot measure stays as it is.</summary>
    private static FluidValue Convert(FluidValue input, string symbol, TemplateContext context) =>
        input is ShownValue { Quantity: { } amount } && UnitCatalog.Find(symbol, amount.Unit.Category) is { } unit
        && amount.To(unit, (CurrencyRates)context.AmbientValues[RatesKey])?.Rounded() is { } converted
            ? ShownValue.Of(converted, converted, converted.Display(CultureInfo.InvariantCulture))
            : input;

    private static FluidValue Domain(string address) => UrlField.Target(address)?.Host is { } host
        ? StringValue.Create(host.StartsWith("www.", StringComparison.Ordinal) ? host[4..] : host)
        : NilValue.Instance;

    // As in a formula, an empty field or a division by zero gives no value. Liquid would make up a 0.
    private static FilterDelegate UnlessEmpty(string name) => (input, arguments, context) =>
        !input.IsNil() && (name is not ("divided_by" or "modulo") || arguments.At(0).ToNumberValue(context) != 0)
        && TemplateOptions.Default.Filters.TryGetValue(name, out var calculate)
            ? calculate(input, arguments, context)
            : NilValue.Instance;

    [GeneratedRegex(@" at \((\d+):\d+\).*", RegexOptions.Singleline)]
    private static partial Regex Position();

    internal sealed record Compiled(IFluidTemplate Template);

    /// <summary>Fluid puts only its own numbers and texts in order, and fails on a number beside a text.</summary>
    private sealed class Ordered(Expression operand, Expression other) : Expression
    {
        public override async ValueTask<FluidValue> EvaluateAsync(TemplateContext context)
        {
            var value = await operand.EvaluateAsync(context).ConfigureAwait(false);
            if (value.Type == FluidValues.String && await other.EvaluateAsync(context).ConfigureAwait(false) is var beside)
            {
                value = (beside as ShownValue)?.ReadAlike?.Invoke(value.ToStringValue(context))
                    ?? (beside.Type == FluidValues.Number ? NilValue.Instance : value);
            }

            return value is ShownValue shown ? shown.InOrder : value;
        }
    }
}
