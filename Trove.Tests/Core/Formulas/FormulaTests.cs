using System.Text.RegularExpressions;
using Trove.Core.Formulas;
using Trove.Core.Units;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Formulas;

public class FormulaTests
{
    [Theory]
    [InlineData("", "The formula is empty.")]
    [InlineData("a +", "missing after '+'")]
    [InlineData("a + * b", "missing before '*' at position 5")]
    [InlineData("Play Time * 2", "in brackets")]
    [InlineData("2 a", "operator is missing before 'a'")]
    [InlineData("(a + b", "The ( at position 1 is never closed.")]
    [InlineData("a + b)", "closes nothing")]
    [InlineData("[a + b", "The [ at position 1 is never closed.")]
    [InlineData("a + 'b", "The ' at position 5 is never closed.")]
    [InlineData("a | b", "'|' at position 3")]
    [InlineData("a * (1,5)", "full stop")]
    [InlineData("a > b ? 1", "each ? has its :")]
    [InlineData("1.234.567", "not a number")]
    [InlineData("1e40", "too large")]
    [InlineData("20!", "factorial")]
    [InlineData("median(a)", "no function named 'median'")]
    [InlineData("round(a, 1, 2)", "round was given 3 arguments. Write round(number, places?).")]
    [InlineData("min()", "given 0 arguments")]
    [InlineData("TODAY() - bought", "stored")]
    [InlineData("now()", "stored")]
    [InlineData("a * colour", "no field named 'colour'")]
    [InlineData("weight + width", "Cannot add mass and length.")]
    [InlineData("weight < width", "Cannot compare mass with length.")]
    [InlineData("price / weight", "number(field, '")]
    [InlineData("sqrt(weight)", "number(field, '")]
    [InlineData("title * 2", "Cannot multiply text by a number.")]
    [InlineData("sum(title)", "text")]
    [InlineData("bought + opened", "Cannot add a date and a date.")]
    [InlineData("bought + weight", "Cannot move a date by mass.")]
    [InlineData("year(a)", "A date is needed, not a number.")]
    [InlineData("if(title, 1, 2)", "A condition")]
    [InlineData("if(true, 1, weight + width)", "Cannot add mass and length.")]
    [InlineData("if(a > b, 1, 'none')", "Cannot choose between a number and text.")]
    [InlineData("if(false, weight) + width", "Cannot add mass and length.")]
    [InlineData("false and title * 2 > 1", "Cannot multiply")]
    [InlineData("convert(weight, 'ml')", "'ml' is not a unit of mass.")]
    [InlineData("null", "never gives a value")]
    public void A_fault_is_refused_with_its_cause(string formula, string cause) => Assert.Contains(cause, Sample.Run(formula));

    [Theory]
    [InlineData("a / (b - c)")]
    [InlineData("sqrt(a - b - c)")]
    [InlineData("a^b^c * 1e28 * 1e28")]
    public void The_check_does_not_depend_on_the_examples_magnitudes(string text)
    {
        foreach (var example in new[] { 0, 1, -1, decimal.MaxValue })
        {
            Assert.IsType<decimal>(Formula.Parse(text).Value.Check(_ => example).Value);
        }
    }

    [Fact]
    public void The_check_gives_an_example_of_the_result()
    {
        static object Check(string text) => Formula.Parse(text).Value.Check(Sample.Example).Value;

        Assert.Equal("area", Assert.IsType<Quantity>(Check("width * depth")).Unit.Category.Name);
        Assert.Equal("USD", Assert.IsType<Quantity>(Check("price + duty")).Unit.Symbol);
        Assert.IsType<string>(Check("coalesce(title, title)"));
        Assert.IsType<bool>(Check("a > b"));
        Assert.IsType<DateTime>(Check("bought + a"));
    }

    [Fact]
    public void Names_holds_each_reference_once_with_its_member() => Assert.Equal(
        ["amount.value", "Play Time.min", "a]b", "in"],
        Formula.Parse("round(amount.value) + [Play Time].min + [a]]b] + len('c') + [amount].value * in").Value.Names);

    [Theory]
    [InlineData("a*2 +  ab + 'a' + [a]", "b", "b*2 +  ab + 'a' + [b]")]
    [InlineData("a.value + [a].unit", "Net weight", "[Net weight].value + [Net weight].unit")]
    [InlineData("a^2", "Size [EU]", "[Size [EU]]]^2")]
    [InlineData("a", "true", "[true]")]
    [InlineData("a", "and", "[and]")]
    [InlineData("a", "v1.x", "[v1.x]")]
    [InlineData("a", "2nd", "[2nd]")]
    [InlineData("a + a(", "größe", "größe + a(")]
    public void Renaming_keeps_the_rest_as_typed(string formula, string name, string expected) =>
        Assert.Equal(expected, Formula.Rename(formula, old => old.Split('.')[0] == "a" ? name + old[1..] : null));

    [Fact]
    public void Every_function_is_in_the_manual() => Assert.All(
        FormulaFunction.All,
        function => Assert.Contains($"| `{function.Signature}` | {function.Meaning} |", Repo.Read("docs/formulas.md")));

    [Fact]
    public void The_manual_s_examples_give_what_it_says()
    {
        var section = Repo.Read("docs/formulas.md").Split("## Examples")[1].Split("\n## ")[0];
        var examples = Regex.Matches(section, @"\| `(.+)` \| (.+) \|");

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Equal(example.Groups[2].Value, Sample.Run(example.Groups[1].Value) ?? "no value"));
    }

    [Fact]
    public void Two_names_can_be_swapped() => Assert.Equal("b - a", Formula.Rename("a - b", old => old == "a" ? "b" : "a"));

    [Fact]
    public void Any_new_name_is_read_back()
    {
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var name = random.GetString("ab1 .[]{}'\"\\(#é+", random.Next(1, 8));

            Assert.Equal([name, name + ".value"], Formula.Parse(Formula.Rename("x + x.value", old => name + old[1..])).Value.Names);
        }
    }

    [Theory]
    [InlineData("1+", "500")]
    [InlineData("1^", "1")]
    [InlineData("--", "1")]
    [InlineData("!!", "True")]
    [InlineData("0?0:", "1")]
    [InlineData("1??", "1")]
    public void The_longest_chain_fits_on_a_small_stack(string link, string expected)
    {
        var text = string.Concat(Enumerable.Repeat(link, 999 / link.Length)) + "1";
        string result = null;
        var thread = new Thread(() => result = Sample.Run(text), maxStackSize: 1 << 20);

        thread.Start();
        thread.Join();

        Assert.Equal(expected, result);
    }

    [Fact]
    public void Length_and_nesting_are_limited()
    {
        static string Nested(int depth) => string.Concat(Enumerable.Repeat("abs(", depth)) + "1" + new string(')', depth);

        Assert.Equal("1", Sample.Run(Nested(40)));
        Assert.Contains("40 deep", Sample.Run(Nested(41)));
        Assert.Equal("1", Sample.Run("1".PadRight(1000)));
        Assert.Contains("1,000 characters", Sample.Run("1".PadRight(1001)));
    }

    [Fact]
    public void No_run_of_tokens_throws()
    {
        var words = "a weight title bought blank 0 2 1e28 'x' null true + - * / ^ % "
            + "( ) ( ) , ? : ! not and in like < > = & ?? min( if( [ ' #";
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            var text = string.Join(' ', random.GetItems(words.Split(' '), random.Next(1, 8)));

            Assert.True(Record.Exception(() => Sample.Run(text)) is null, text);
        }
    }

    [Fact]
    public void A_checked_formula_gives_a_value_of_the_type_that_the_check_foretold()
    {
        var random = new Random(1);
        var functions = string.Join(' ', FormulaFunction.All.Select(function => function.Name));
        string OneOf(string words) => random.GetItems(words.Split(' '), 1)[0];
        string Any(int depth) => (depth == 0 ? 0 : random.Next(3)) switch
        {
            0 => OneOf("a zero 2 1e28 -0.5 weight tare width eggs volts amps price postage title bought true"),
            1 => $"({Any(depth - 1)} {OneOf("+ - * / ^ % < = & ?? and like in")} {Any(depth - 1)})",
            _ => $"{OneOf(functions)}({string.Join(", ", Enumerable.Range(0, random.Next(1, 4)).Select(_ => Any(depth - 1)))})",
        };

        var compared = 0;
        for (var i = 0; i < 20_000; i++)
        {
            var text = Any(2);
            var parsed = Formula.Parse(text);
            if (parsed.Then(formula => formula.Check(Sample.Example)) is { Ok: true } check && Sample.Evaluate(parsed.Value) is { } value)
            {
                var lostItsUnit = check.Value is Quantity && value is decimal && Regex.IsMatch(text, @"\?\?|coalesce|if|sum|avg");
                Assert.True(lostItsUnit || Operands.Describe(check.Value) == Operands.Describe(value), text);
                compared++;
            }
        }

        Assert.InRange(compared, 5000, 20_000);
    }
}
