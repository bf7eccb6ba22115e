using Trove.Core.Catalog;
using Trove.Core.Model;
using Trove.Core.Model.Drafts;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Catalog;

public class StarterTemplateTests
{
    [Fact]
    public void Every_embedded_template_is_listed_and_valid()
    {
        var files = Directory.GetFiles(Path.Combine(Repo.Root, "Trove.Core", "Catalog", "Starters"))
            .Select(Path.GetFileNameWithoutExtension);

        Assert.Equal(files.Order(), StarterTemplate.All.Select(template => template.Key).Order());
        Assert.All(StarterTemplate.All, template => Assert.All(template.Definition().Fields, field => Assert.Empty(
            field.Settings.Json.EnumerateObject().Select(setting => setting.Name)
                .Except([.. field.Type.SettingKeys, "id", "type", "default", "placeholder", "unique"]))));
    }

    [Fact]
    public void Any_section_of_a_template_can_be_borrowed_alone() => Assert.All(
        StarterTemplate.All.Select(template => template.Definition()),
        definition => Assert.All(definition.Sections, section =>
        {
            var draft = SchemaDraft.Of("Item", StarterTemplate.Blank);
            draft.Borrow(definition, section.Name);
            Assert.Equal(0, new DraftCheck(draft).Count);
        }));

    [Theory]
    [InlineData("records", "{'Paid': '12', 'Worth': '30'}", "Gain", "18 EUR")]
    [InlineData("games", "{'Price': '40', 'Plays': 8, 'Players': '2-4'}", "Cost per play", "5 EUR")]
    [InlineData("wine", "{'Price': '15', 'Region': 'France > Loire'}", "Value", "15 EUR")]
    [InlineData("tools", "{'Bought': '2024-02-10', 'Warranty': '2'}", "Warranty ends", "2026-02-10")]
    [InlineData("electronic-parts", "{'Resistance': '4k7', 'Unit price': '0.25', 'Quantity': 5}", "Stock value", "1.25 EUR")]
    [InlineData("clothes", "{'Price': '90', 'Times worn': 30}", "Cost per wear", "3 EUR")]
    public async Task A_template_works_out_its_formula_in_the_currency_asked_for(string key, string data, string field, string result)
    {
        using var test = new TestLibrary();
        var template = StarterTemplate.All.Single(each => each.Key == key);
        var schema = await test.Library.Groups.CreateWithSchemaAsync(
            Actor.Local, template.Name, "", template.SchemaName, template.Definition("EUR"));

        Assert.Equal(result, (await test.Library.AddItem(schema, "One", data)).Text(field));
    }
}
