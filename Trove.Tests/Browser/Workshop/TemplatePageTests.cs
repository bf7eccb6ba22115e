using Microsoft.Playwright;
using Trove.Tests.Browser.Schemas;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Workshop;

public sealed class TemplatePageTests : SchemaEditorTest
{
    private const string Fields = "'resistance':{'type':'unit','default_unit':'Ω'},'package':{'type':'string'},'mpn':{'type':'string'}";

    [Fact]
    public async Task Templates_are_previewed_as_they_are_typed_and_rename_the_items_when_saved()
    {
        var schema = await Library.AddSchema(Fields);
        var item = await Library.AddItem(schema, "Pull-up", "{'resistance':'4k7','package':'<b>0603</b>','mpn':'RC 47&K'}");
        await OpenAsync(schema);
        await Button("Names and labels").ClickAsync();
        var templates = Role(AriaRole.Region, "Names and labels");
        await Labelled("Name template").FillAsync("{{ resistence }}");
        await Expect(templates).ToContainTextAsync("'resistence', and there is no such field");
        await Labelled("Name template").FillAsync("{{ resistance | convert: 'kΩ' }}");
        await Expect(templates).ToContainTextAsync("4.7 kΩ");
        await Role(AriaRole.Group, "Add a field to the name template").GetByText("package").ClickAsync();
        await Expect(templates).ToContainTextAsync("4.7 kΩ <b>0603</b>");
        await Labelled("Label template").FillAsync("{{ name }}\nNo. {{ mpn }}");
        await Expect(templates.GetByText("No. RC 47&K")).ToBeVisibleAsync();
        await RenameAsync("package", "Case size");
        await Expect(Labelled("Name template")).ToHaveValueAsync("{{ resistance | convert: 'kΩ' }} {{ ['Case size'] }}");

        await Row("mpn").Locator("[aria-expanded]").ClickAsync();
        await Button("Make it a link").ClickAsync();
        await Labelled("Link template").FillAsync("https://example.org/?q={{ value }}");
        await Expect(Row("mpn")).ToContainTextAsync("https://example.org/?q=RC%2047%26K");
        await Page.CheckLooksAsync("templates");
        await Page.Keyboard.PressAsync("Control+s");
        await Expect(Dialog).ToContainTextAsync("Pull-up → 4.7 kΩ <b>0603</b>");
        await Page.CheckLooksAsync("templates-dry-run");
        await Button("Save and apply").ClickAsync();
        await SavedAsync();

        await GoAsync($"groups/{item.GroupId}/items/{item.Uuid}");
        await Expect(Heading("4.7 kΩ <b>0603</b>")).ToBeVisibleAsync();
        await Expect(Link("RC 47&K")).ToHaveAttributeAsync("href", "https://example.org/?q=RC%2047%26K");
    }

    [Fact]
    public async Task A_box_remembers_that_it_takes_SMD_codes_and_the_form_shows_the_name_that_they_make()
    {
        var schema = await Library.SetTemplate(
            await Library.AddSchema(Fields + ",'capacitance':{'type':'unit','default_unit':'pF'}"), "{{ resistance }} {{ capacitance }}");
        await GoAsync($"groups/{schema.GroupId}/items/new");
        await Page.Locator("form[data-stage=open]").WaitForAsync();
        await Labelled("Resistance").FillAsync("104");
        await Expect(Labelled("Name")).ToHaveTextAsync("104 Ω");
        await Button("SMD codes for Resistance").ClickAsync();
        await Expect(Labelled("Name")).ToHaveTextAsync("100 kΩ");
        await Expect(Labelled("Resistance")).ToHaveValueAsync("104");
        await Page.CheckLooksAsync("smd");
        await Button("Save").ClickAsync();
        await Expect(Heading("100 kΩ")).ToBeVisibleAsync();

        await GoAsync($"groups/{schema.GroupId}/items/new");
        await Expect(Button("SMD codes for Resistance")).ToHaveAttributeAsync("aria-pressed", "true");
        await Expect(Button("SMD codes for Capacitance")).ToHaveAttributeAsync("aria-pressed", "false");
        await Labelled("Resistance").FillAsync("01C");
        await Labelled("Capacitance").FillAsync("104");
        await Expect(Labelled("Name")).ToHaveTextAsync("10 kΩ 104 pF");
    }
}
