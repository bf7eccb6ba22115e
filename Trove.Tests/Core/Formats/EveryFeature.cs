using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Core.Transfer.Backups;
using Trove.Core.Units;
using Trove.Tests.Support;
using static Trove.Tests.Support.LibraryShortcuts;

namespace Trove.Tests.Core.Formats;

/// <summary>What the committed fixtures hold. A feature that stores something new adds a step to <see cref="FillAsync"/>.</summary>
internal static class EveryFeature
{
    public const string Collection = "Tea";

    private const string Fields = """
        'code':{'type':'string','unique':true,'filterable':true,'link_template':'https://example.org/tea?code={{ value }}'},
        'notes':{'type':'textarea'}, 'tins':{'type':'string'},
        'strength':{'type':'float'}, 'opened':{'type':'boolean'}, 'brewed':{'type':'datetime'}, 'bought':{'type':'date'},
        'kind':{'type':'dropdown','options':['Green','Black']}, 'seasons':{'type':'multiselect','options':['Spring','Fall']},
        'weight':{'type':'unit','unit_category':'mass','default_unit':'g'},
        'price':{'type':'unit','unit_category':'currency','default_unit':'USD'},
        'double':{'type':'computed','formula':'weight * 2'}, 'label':{'type':'image'}, 'shop':{'type':'url'}, 'score':{'type':'rating'},
        'origin':{'type':'hierarchy','hierarchy_options':{'Japan':['Uji']}}, 'pot':{'type':'link'}, 'minutes':{'type':'range'},
        'steps':{'type':'checklist'}, 'facts':{'type':'kvp'}, 'infusions':{'type':'int','max_count':0}
        """;

    private static readonly Actor Me = Actor.Local;

    public static async Task FillAsync(TroveLibrary library)
    {
        var tea = await library.AddSchema(Fields, Collection);
        var sencha = await AddItemsAsync(library, tea);
        await AddInventoryAsync(library, tea.GroupId);
        await AddHistoryAsync(library, tea, sencha);
        await library.Attach(sencha, TestPdfs.Of("Steep briefly"), "brewing.pdf");
        await AddTemplatesAsync(library, tea.GroupId);
        await library.Groups.UpdateAsync(Me, tea.GroupId, new GroupEdit(Description: "Leaves and pots", Public: true));
        await library.Images.SetCoverAsync(Me, tea.GroupId, new MemoryStream(TestPictures.WebP()), "cover.webp");
        await library.Views.CreateAsync(Me, tea.GroupId, "Green", Json("{'query':'kind:Green','sort':'-weight','group_by':['seasons']}"));
        await library.Rates.SetAsync(Me, new CurrencyRates(new DateOnly(2026, 1, 2), new Dictionary<string, decimal> { ["JPY"] = 150 }));
        await library.Backups.SetPlanAsync(Me, new BackupPlan(Keep: 3));
        await library.Retention.SetDaysAsync(Me, 36_500);
        await AddAccessAsync(library);
    }

    /// <summary>
    /// The hook has nothing left to send and watches a deleted collection, so that serving the fixture connects to nothing.
    /// </summary>
    private static async Task AddAccessAsync(TroveLibrary library)
    {
        await library.AddToken(await library.AddUser("owner", Role.Owner));
        await library.SignIns.SetProviderAsync(Me, new IdentityProvider("Home", "https://id.trove.example", "trove", ""));

        using var receiver = new MockServer();
        var watched = await library.Groups.CreateAsync(Me, "Watched");
        var hook =
            await library.Hooks.AddAsync(Me, receiver.Url, new HookFilter { GroupId = watched.Id, Query = "tag:gift", Field = "name" });
        await library.Hooks.PingAsync(Me, hook.Id);
        await library.Hooks.Courier.ServeAsync(hook.Id, default);
        await library.Groups.DeleteAsync(Me, watched.Id);
    }

    private static async Task AddTemplatesAsync(TroveLibrary library, long groupId)
    {
        var cups = await library.AddSchema("'glaze':{'type':'string'},'volume':{'type':'unit','default_unit':'ml'}", "Cups", groupId);
        await library.SetTemplate(cups, "{{ glaze }} cup, {{ volume }}");
        await library.SetTemplate(cups, "{{ name }}\n{{ glaze }}", SchemaTemplates.LabelKey);
        var cup = await library.AddItem(cups, "", "{'glaze':'Celadon','volume':'80 ml'}");
        await library.Attach(cup, "Wash by hand"u8.ToArray(), "care.txt");
    }

    private static async Task AddInventoryAsync(TroveLibrary library, long groupId)
    {
        var parts = await library.AddStockSchema("Gifts", groupId);
        var (tin, hamper) = (await library.AddItem(parts, "Tin", "{'quantity':5,'reorder':2}"), await library.AddItem(parts, "Hamper"));
        await library.Put(tin, await library.Divide(hamper, [2, 2, 1], "A1:B1"), "A2", "B2");
        await library.Stock.RecordAsync(Me, tin.Uuid, StockEntryType.Purchase, 2.5m, "PO 1", "On offer");
        await library.SetBill(hamper, (tin, 3));
        await library.Bills.BuildAsync(Me, hamper.Uuid, 2);
        await library.Bills.UndoBuildAsync(Me, hamper.Uuid, (await library.Bills.BuildAsync(Me, hamper.Uuid, 0.5m)).Id);
        await library.Stock.RecordAsync(Me, hamper.Uuid, StockEntryType.Sale, 1);
        await library.Loans.LendAsync(Me, hamper.Uuid, "Upstairs", null);
        await library.Loans.TakeBackAsync(Me, hamper.Uuid);
        await library.Loans.LendAsync(Me, hamper.Uuid, "Next door", new DateOnly(2026, 5, 1));
    }

    private static async Task<Item> AddItemsAsync(TroveLibrary library, Schema tea)
    {
        var pot = await library.AddItem(
            await library.AddSchema("'volume':{'type':'unit','default_unit':'ml'}", "Pots", tea.GroupId), "急須", "{'volume':'0.3 l'}");
        var sencha = await library.AddPicture(await library.AddItem(tea, "Sencha", "{'code':'0603','tins':'2'}", "gift", "Dvořák"));
        return await library.SetValues(sencha, $$"""
            {'notes':'Grassy.\n  Sweet.', 'strength':7.50, 'opened':false, 'brewed':'2026-04-10T08:30+09:00', 'bought':'2026-04-03',
            'kind':'Green', 'seasons':['Spring','Fall'], 'weight':'0.1 kg', 'price':'1200 JPY', 'label':{{sencha.Images[0].Id}},
            'shop':'https://example.org/tea', 'score':4.5, 'origin':'Japan > Uji', 'pot':{'uuid':'{{pot.Uuid}}'},
            'minutes':{'min':1,'max':2},
            'steps':[{'text':'Warm the pot','checked':true}], 'facts':[{'key':'Cultivar','value':'Yabukita'}], 'infusions':[60,20,40]}
            """);
    }

    /// <summary>
    /// An import, a conversion that leaves a misfit, an undo, a picture that only history has, and one of each kind in the trash.
    /// </summary>
    private static async Task AddHistoryAsync(TroveLibrary library, Schema tea, Item sencha)
    {
        await library.ImportText("name,tins\nAssam,a few\nKeemun,1\n", new ImportOptions { GroupId = tea.GroupId, SchemaId = tea.Id });
        await library.Schemas.UpdateAsync(Me, tea.GroupId, tea.Id, new SchemaEdit
        {
            Definition = Definition(Fields.Replace("'tins':{'type':'string'}", "'tins':{'type':'int'}").Replace("'Fall'", "'Autumn'")),
            RenamedOptions = [new OptionRename("seasons", "Fall", "Autumn")],
        });
        await library.Undo(await library.Did(library.AddItem(tea, "Undone")));
        await library.Images.RemoveAsync(Me, sencha.Uuid, (await library.AddPicture(sencha, 9)).Images[1].Id);

        await library.Items.DeleteAsync(Me, (await library.AddItem(tea, "Erased")).Uuid);
        await library.Trash.EmptyAsync(Me);
        await library.Items.DeleteAsync(Me, (await library.AddItem(tea, "Deleted")).Uuid);
        await library.Views.DeleteAsync(Me, tea.GroupId, (await library.Views.CreateAsync(Me, tea.GroupId, "Deleted", default)).Id);
        await library.Schemas.DeleteAsync(Me, tea.GroupId, (await library.AddSchema("'n':{'type':'int'}", "Deleted", tea.GroupId)).Id);
        await library.Groups.DeleteAsync(Me, (await library.Groups.CreateAsync(Me, "Deleted")).Id);
    }
}
