using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

/// <summary>A unit in a column's header, when the column goes to a field that is there already.</summary>
public class HeaderUnitTests : ImportTest
{
    private const string Euros = "'Price': {'type':'unit','default_unit':'EUR'}";

    [Theory]
    [InlineData(Euros, "Price £\nA,5", "A | 5 GBP")]
    [InlineData(Euros, "£ price\nA,5", "A | 5 GBP")]
    [InlineData(Euros, "Price ¥,Price €\nA,500,3", "A | 3 EUR | 500")]
    [InlineData("'Price': {'type':'unit','default_unit':'USD'}", "Price (CAD)\nA,$5", "A | 5 CAD")]
    [InlineData("'Price': {'type':'unit','default_unit':'CAD'}", "Price $\nA,5", "A | 5 CAD")]
    [InlineData("'Price': {'type':'unit','default_unit':'CNY'}", "Price (¥)\nA,5", "A | 5 CNY")]
    [InlineData("'Length': {'type':'unit','default_unit':'cm'}", "Length\"\nA,12", "A | 12 in")]
    [InlineData("'Price (€)': {'type':'int'}, 'Price (£)': {'type':'int'}", "Price £,Price €\nA,5,9", "A | 9 | 5")]
    [InlineData("'Price (€)': {'type':'int'}", "Price ($)\nA,5", "A |  | 5")]
    public async Task The_unit_is_kept(string fields, string file, string stored) =>
        Assert.Equal([stored], (await Library.Import($"name,{file}", Into(await Library.AddSchema(fields)))).Lines());

    [Theory]
    [InlineData("Qty (dozen)", "'Qty (dozen)' is in dozen, which the field 'Qty' does not keep")]
    [InlineData("Qty €", "'Qty €' is in EUR, which the field 'Qty' does not keep")]
    public async Task A_unit_that_the_field_cannot_hold_is_reported(string header, string warning) =>
        (await Library.Preview($"name,{header}\nA,3", Into(await Library.AddSchema("'Qty': {'type':'int'}")))).Warns(warning);

    [Fact]
    public async Task A_word_of_the_name_is_no_unit() =>
        Assert.Empty((await Library.Preview("name,Players (min)\nA,3", Into(await Library.AddSchema("'Players min': {'type':'int'}"))))
            .Warnings);
}
