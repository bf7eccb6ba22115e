using System.Collections;
using System.Reflection;
using System.Text.Json;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Accounts;

/// <summary>Calls every public method of Core as each kind of caller, with no middleware in between, as components do.</summary>
public sealed class CoreAccessTests : IDisposable
{
    private readonly TestLibrary test = new();

    private static IEnumerable<(PropertyInfo Part, MethodInfo Method, string Name)> Methods =>
        from part in typeof(TroveLibrary).GetProperties().Where(part => part.PropertyType != typeof(LibraryOptions))
        from method in part.PropertyType.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
        select (part, method, $"{part.Name}.{method.Name.Replace("get_", "")}");

    public void Dispose() => test.Dispose();

    [Fact]
    public void Every_public_method_is_classified()
    {
        var names = Methods.Select(method => method.Name).ToHashSet();
        var wrong = names.Except(CoreAccess.Table.Keys).Select(name => $"Add {name} to CoreAccess.cs, under what it needs.")
            .Concat(CoreAccess.Table.Keys.Except(names).Select(name => $"{name} is in CoreAccess.cs, but not in Core."));

        Assert.True(!wrong.Any(), string.Join('\n', wrong));
    }

    [Theory]
    [InlineData(Role.Visitor, false)]
    [InlineData(Role.Viewer, false)]
    [InlineData(Role.Editor, false)]
    [InlineData(Role.Owner, false)]
    [InlineData(Role.Owner, true)]
    public async Task Each_caller_is_refused_exactly_what_their_role_does_not_allow(Role role, bool isReadOnly)
    {
        var home = await Household.FillAsync(test.Library);
        await test.Library.AddUser("another", Role.Owner);
        await test.Library.AddUser("a third", Role.Owner);

        // Each signed in as an owner, and has been lowered or removed since.
        var actor = await test.Library.AddUser("caller", Role.Owner);
        await (role == Role.Visitor
            ? test.Library.Users.RemoveAsync(Actor.Local, 3)
            : test.Library.Users.SetRoleAsync(Actor.Local, 3, role));
        using var library = TroveLibrary.Open(new LibraryOptions(test.Folder) { ReadOnly = isReadOnly });
        var (faults, newest) = (new List<string>(), library.Database.Read(db => db.Log.Newest));
        foreach (var (part, method, name) in Methods.Where(each => CoreAccess.Table.GetValueOrDefault(each.Name) != Needs.Nothing))
        {
            foreach (var target in new[] { home.Private, home.Public })
            {
                var needs = CoreAccess.Table[name];
                var mayBeRefused = role == Role.Visitor && target == home.Private;
                var isAllowed = Household.Allows(needs, role, isReadOnly);

                // A write that is allowed is cancelled, so that it leaves the library as it is for the next call.
                var call = new Call(library, actor, target, new CancellationToken(isAllowed && needs >= Needs.ViewerWriting));
                var (result, failure) = await call.MakeAsync(part.GetValue(library), method);
                var wasRefused = failure is TroveException { Refusal: Refusal.SignInNeeded or Refusal.Forbidden };
                if (failure is not (null or TroveException or OperationCanceledException)
                    || (wasRefused == isAllowed && !(wasRefused && mayBeRefused)))
                {
                    faults.Add($"{name} should be {(isAllowed ? "allowed" : "refused")}, but gave: {failure?.Message ?? "a result"}");
                }

                if (role == Role.Visitor && Tells(failure?.Message ?? result, 0))
                {
                    faults.Add($"{name} shows a visitor something private.");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Distinct()));
        Assert.Equal(newest, library.Database.Read(db => db.Log.Newest));
        Assert.True(Tells(library.Search.Find(Actor.Local, new() { GroupId = home.Public.GroupId }), 0));
    }

    private static bool Tells(object value, int depth) => depth < 9 && value switch
    {
        null or Stream or Delegate or Enum => false,
        string or JsonElement => value.ToString().Contains(Household.Secret, StringComparison.OrdinalIgnoreCase),
        IEnumerable list => list.Cast<object>().Any(member => Tells(member, depth + 1)),
        _ => (value.GetType().Assembly == typeof(TroveLibrary).Assembly || value.GetType().IsGenericType) && value.GetType().GetProperties()
            .Any(property => property.Name != "Parts" && property.PropertyType.Namespace != "Trove.Core.Units"
                && property.GetIndexParameters() is []
                && Tells(property.GetValue(value), depth + 1)),
    };

    /// <summary>Makes up arguments that point at one item, its collection and what that holds.</summary>
    private sealed record Call(TroveLibrary Library, Actor Actor, Item Target, CancellationToken Cancel)
    {
        public async Task<(object Result, Exception Failure)> MakeAsync(object part, MethodInfo method)
        {
            var arguments = method.GetParameters().Select(Argument).ToArray();
            try
            {
                var result = method.Invoke(part, BindingFlags.DoNotWrapExceptions, null, arguments, null);
                if (result is Task task)
                {
                    await task;
                    result = task.GetType().GetProperty("Result")?.GetValue(task);
                }

                ((result as Trove.Core.Media.PictureFile)?.Content ?? result as IDisposable)?.Dispose();
                return (result, null);
            }
            catch (Exception failure)
            {
                return (null, failure);
            }
        }

        private object Argument(ParameterInfo parameter)
        {
            object[] known =
            [
                Actor, Cancel, Target, Target.Uuid, Target.GroupId, Target.Schema, Target.Schema.Definition, JsonElement.Parse("{}"),
                parameter.Name == "file" ? Path.Combine(Library.Options.DataFolder, "made.zip") : "kind",
                new Func<Stream>(() => Stream.Null),
                new[] { Target.Id }, new[] { "green" }, new[] { Target.Uuid }, new MemoryStream(), new SearchRequest { WithFacets = true },
                Library.Schemas.Get(Actor.Local, 1, 1).Fields[0], parameter.Name == "home" ? new Uri("https://trove.example/") : null,
                Library.Views.List(Actor.Local, Target.GroupId)[0], Library.Rates.Get(),
                ImportFile.At(Path.Combine(Library.Options.DataFolder, "no.csv")),
            ];
            var type = parameter.ParameterType;
            return known.FirstOrDefault(type.IsInstanceOfType) ?? (parameter.HasDefaultValue ? parameter.DefaultValue
                : type.IsValueType ? Activator.CreateInstance(type)
                : type.IsSubclassOf(typeof(Delegate)) || type.GetConstructors() is not [var constructor, ..] ? null
                : constructor.Invoke([.. constructor.GetParameters().Select(Argument)]));
        }
    }
}
