using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Browse;

/// <summary>A browser, and a collection of five teas.</summary>
public abstract class TeaShelfTest : BrowserTest
{
    protected Schema Teas { get; private set; }

    protected string Shelf => $"groups/{Teas.GroupId}";

    protected ILocator Box => Role(AriaRole.Combobox, "Search this collection");

    protected ILocator Sidebar => Role(AriaRole.Complementary, "Filters");

    protected ILocator Cards => Role(AriaRole.List, "Items").GetByRole(AriaRole.Link);

    protected ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Teas = await Library.AddSchema(
            """
            'kind': {'type': 'dropdown', 'options': ['Green', 'Black', 'Oolong']},
            'origin': {'type': 'hierarchy', 'hierarchy_options': {'Japan': ['Uji', 'Shizuoka'], 'India': ['Assam']}},
            'weight': {'type': 'unit', 'unit_category': 'mass', 'default_unit': 'g'},
            'price': {'type': 'unit', 'unit_category': 'currency', 'default_unit': 'USD'},
            'bought': {'type': 'date'}, 'organic': {'type': 'boolean'}, 'notes': {'type': 'textarea'}
            """,
            "Teas");
        await Library.AddItem(
            Teas, "Sencha",
            "{'kind': 'Green', 'origin': 'Japan > Shizuoka', 'weight': '100 g', 'price': 12.5, 'bought': '2024-03-02'}", "daily");
        await Library.AddItem(
            Teas, "Gyokuro", "{'kind': 'Green', 'origin': 'Japan > Uji', 'weight': '50 g', 'price': 30, 'organic': true}", "gift");
        await Library.AddItem(
            Teas, "Breakfast",
            "{'kind': 'Black', 'origin': 'India > Assam', 'weight': '2 kg', 'price': 40, 'notes': 'Malty, with milk'}", "everyday");
        await Library.AddItem(Teas, "Tieguanyin", "{'kind': 'Oolong', 'weight': '0.5 kg', 'bought': '2025-01-20', 'organic': false}");
        await Library.AddItem(Teas, "Mystery tin");
    }

    /// <summary>A facet's checkbox, whose name is its option and its count.</summary>
    protected ILocator Option(string option, int count) =>
        Sidebar.GetByRole(AriaRole.Checkbox, new() { Name = $"{option} {count}", Exact = true });

    protected Task ExpectCardsAsync(params string[] names) => Expect(Cards).ToHaveTextAsync(names);

    protected Task ExpectAddressAsync(string end) => Expect(Page).ToHaveURLAsync(new Regex(Regex.Escape(end) + "$"));

    protected string[] NamesOf(string query) =>
        [.. Library.Search.Find(Actor.Local, new SearchRequest { Text = query, Sort = "name" }).Items.Select(item => item.Name)];
}
