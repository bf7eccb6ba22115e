using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Schemas;

/// <summary>The steps that tests of the schema editor share.</summary>
public abstract class SchemaEditorTest : BrowserTest
{
    protected ILocator Dialog => Page.Locator("dialog:modal");

    protected ILocator Preview => Role(AriaRole.Complementary, "Preview of the form");

    protected ILocator Row(string name) => Page.Locator($"[data-field-name='{name}']");

    protected ILocator NameBox(string name) => Row(name).GetByLabel("Field name");

    /// <summary>A button or link that has a title and a description.</summary>
    protected ILocator Card(string title) => Page.Locator($":is(button, a):has(> strong:text-is('{title}'))");

    protected Schema Stored(Schema schema) => Library.Schemas.Get(Actor.Local, schema.GroupId, schema.Id);

    protected Task ReadyAsync() => Page.Locator(".schema-editor[data-ready]").WaitForAsync();

    protected async Task OpenAsync(Schema schema)
    {
        await GoAsync($"groups/{schema.GroupId}/schemas/{schema.Id}");
        await ReadyAsync();
    }

    protected async Task AddFieldAsync(string type, string name, string section = "Details")
    {
        await Button($"Add a field to {section}").ClickAsync();
        await Card(type).ClickAsync();
        await Expect(NameBox(type)).ToBeFocusedAsync();
        await Page.Keyboard.InsertTextAsync(name);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Row(name)).ToBeVisibleAsync();
    }

    protected async Task RenameAsync(string from, string to)
    {
        await NameBox(from).FillAsync(to);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Row(to)).ToBeVisibleAsync();
    }

    protected async Task RetypeAsync(string name, string type)
    {
        await Row(name).GetByTitle("Change the type").ClickAsync();
        await Card(type).ClickAsync();
    }

    /// <summary>Saves a change that asks no question.</summary>
    protected async Task SaveAsync()
    {
        await Expect(Page.GetByText("Unsaved changes", new() { Exact = true })).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("Control+s");
        await SavedAsync();
    }

    protected Task SavedAsync() => Expect(Page.GetByText("All saved")).ToBeVisibleAsync();

    protected static string Layout(Schema schema) => string.Join(
        " | ",
        schema.Definition.Sections.Select(section => $"{section.Name}: {string.Join(", ", section.Fields.Select(field => field.Name))}"));
}
