// The overview's list of what went wrong. Users' words go in as text, never as markup.
// It takes the place of a box that would only name numaspec.
delete allure.api.widgets.widgets.executors;
allure.api.addWidget("widgets", "failures", Backbone.Marionette.View.extend({
  template: () => "",

  onRender() {
    const add = (parent, tag, className, textContent) =>
      parent.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
    const { total, items } = this.model.toJSON();
    const title = add(this.el, "h2", "widget__title", total ? "What went wrong " : "Nothing failed");
    if (total > items.length) {
      add(title, "span", "widget__subtitle", `the first ${items.length} of ${total}`);
    }
    for (const item of items) {
      const row = add(this.el, "a", "ns-failure", "");
      row.href = "#testresult/" + item.uid;
      add(row, "b", "", item.name);
      add(row, "span", "ns-note", item.place);
      add(row, "div", "", item.message);
    }
  },
}));
